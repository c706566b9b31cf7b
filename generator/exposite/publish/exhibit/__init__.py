"""The PDF that is filed."""
