# No hooks and no plugins, so that Zensical builds the same sources. The search is in assets/search.js:
# the theme's own ignores the order and the signs of terms, and does not run from disk.
site_name: Riordan Atlas
use_directory_urls: false
plugins: []
theme:
  name: material
  font: false
  static_templates: []
  icon:
    logo: material/triangle-outline
  features: [navigation.tabs, navigation.prune]
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: custom
      accent: custom
      toggle: {icon: material/weather-night, name: Switch to dark}
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: custom
      accent: custom
      toggle: {icon: material/weather-sunny, name: Switch to light}
markdown_extensions:
  - tables
  - toc: {permalink: true}
  - pymdownx.superfences
extra_css: [assets/atlas.css]
extra_javascript: [assets/rule.js, assets/copy.js, assets/table.js, assets/series.js, assets/search.js]
# Families and members stay out of the navigation, which every page would otherwise carry whole.
nav:
  - Home: index.md
  - Arrays: arrays.md
  - Families: families.md
  - Map: map.md
  - Sequences: sequences.md
  - Calculator: calculator.md
  - Theory: theory.md
  - Classification: classification.md
  - Add a family: adding.md
  - Corrections: corrections.md
not_in_nav: |
  /families/**
  /search.md
  /licences.md
  /borrowed.md
