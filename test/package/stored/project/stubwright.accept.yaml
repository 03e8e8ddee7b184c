version: 1
accept:
  - code: operation-removed
    change: DELETE /notes/{id} is gone.
    reason: Notes are archived instead.
