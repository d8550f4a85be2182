- code: cannot-edit
  severity: error
  meaning: "`stemma new` would have to change a YAML alias, or a value that is not the list or map that it expects."
