# Hooks for pre-commit. docs/recipes.md shows how to turn them on.
- id: jaif-fmt
  name: lay out JAIFs
  description: Gives the JAIFs of a commit the canonical layout.
  language: node
  entry: jaif fmt
  files: \.(jaif|jann)$

# These two look at the whole project, which `args` names, since an edit to one file can concern any other.
- id: jaif-check
  name: check annotation files
  description: Fails if an annotation file has a mistake, or an entry that matches nothing.
  language: node
  entry: jaif check
  pass_filenames: false
  always_run: true

- id: jaif-insert-check
  name: check that sources are annotated
  description: Fails if the sources lack an annotation that the annotation files have.
  language: node
  entry: jaif insert --check --strict
  pass_filenames: false
  always_run: true
