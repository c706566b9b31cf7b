"""Tables and derivations without a format. The site and the exhibit print the same objects."""
