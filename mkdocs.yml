site_name: Exposite

# Where the site is published. A release's citation starts with it.
# site_url: https://compliance.example.com/

# Cited links end in .html, and must work from a folder too.
use_directory_urls: false

theme:
  name: material
  font: false  # no page asks for anything outside the site
  icon:
    logo: material/access-point
  features:
    - content.code.copy
    - navigation.tabs
    - navigation.top
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      toggle: {icon: material/weather-night, name: Switch to dark}
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      toggle: {icon: material/weather-sunny, name: Switch to light}

plugins:
  - search
  - exposite

markdown_extensions:
  - attr_list
  - pymdownx.highlight: {pygments_lang_class: true}
  - pymdownx.superfences
  - exposite
  - toc: {permalink: true, toc_depth: 3}

extra:
  generator: false
extra_css: [assets/exposite/exposite.css, manual.css]
extra_javascript: [assets/exposite/exposite.js]

# The plugin adds the generated pages that are not listed, such as each rule set's.
nav:
  - Catalogue: index.md
  - Rules:
      - rules/index.md
  - Manual:
      - Start:
          - windows.md
          - first-device.md
          - first-site.md
          - team.md
      - Recipes:
          - recipes/bluetooth-tag.md
          - recipes/wearable.md
          - recipes/wifi-router.md
          - recipes/cellular-module.md
          - recipes/measured-sar.md
          - recipes/push-to-talk.md
          - recipes/charger.md
          - recipes/lab-report.md
      - Guides:
          - import.md
          - exhibit.md
          - workflow.md
          - site.md
          - drafts.md
          - ci.md
          - existing-site.md
          - upgrading.md
      - Explanation:
          - rule-sets.md
          - results.md
          - new-filing.md
          - limits.md
          - glossary.md
      - Reference:
          - device-file.md
          - commands.md
          - findings.md
          - import-rules.md
          - project.md
          - data.md
      - For contributors:
          - architecture.md
          - new-rule-set.md
          - performance.md

# The catalogue leads to the device pages. In the navigation they would make every page large and slow.
not_in_nav: |
  /devices/
