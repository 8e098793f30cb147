"""The small edits after which a refuted claim holds."""
