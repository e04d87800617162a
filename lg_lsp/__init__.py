"""An offline grammar checker for documentation."""
