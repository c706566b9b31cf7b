"""All that knows YAML, a spelling or a line number: files in, a resolved device out."""
