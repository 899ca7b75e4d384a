std = "lua54"
read_globals = { "FORMAT", "PANDOC_STATE", "PANDOC_VERSION", "arg", "pandoc" }
