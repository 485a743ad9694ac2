repos:
  - repo: JAIF_REPOSITORY
    rev: JAIF_REVISION
    hooks:
      - id: jaif-fmt
      - id: jaif-check
        args: [annotations.jaif, src]
      - id: jaif-insert-check
        args: [annotations.jaif, src]
