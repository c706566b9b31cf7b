# Settings of this project. All are optional.

# The company that files the exhibits, for their covers. A device file can name another.
#
# applicant:
#   name: Example Radio Works
#   address: |
#     1 Example Street
#     Exampletown 00000
#   contact: compliance@example.com
#   logo: logo.png

# An exhibit works out the calculation for each radio's worst transmitter. For every transmitter:
#
# exhibit: {derivations: all}

# Values that Exposite marks as unconfirmed, and that your team has compared with its own copy of the standard.
# The site's Rules page lists their ids.
#
# confirmed:
#   - value: ised-issue6-sar-table
#     by: Compliance team
#     date: 2026-11-30
#     against: RSS-102 Issue 6, Table 11

# Font files for the PDFs, if a device has text that the built-in fonts lack, such as Japanese.
#
# fonts:
#   - fonts/NotoSansJP-Regular.otf
