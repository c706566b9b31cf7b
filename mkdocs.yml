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
  - pymdownx.superfences
  - exposite
  - toc: {permalink: true, toc_depth: 3}

extra:
  generator: false
extra_css: [assets/exposite/exposite.css]
extra_javascript: [assets/exposite/exposite.js]

# The plugin adds the generated pages that are not listed, such as each rule set's.
nav:
  - Catalogue: index.md
  - Rules:
      - rules/index.md
  - Manual:
      - first-device.md
      - device-file.md
      - import.md
      - commands.md
      - project.md
      - results.md
      - exhibit.md
      - workflow.md
      - ci.md
      - existing-site.md
      - windows.md
      - upgrading.md
      - limits.md
      - performance.md
      - architecture.md
      - new-rule-set.md

# The catalogue leads to the device pages. In the navigation they would make every page large and slow.
not_in_nav: |
  /devices/
