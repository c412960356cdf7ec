"""Class lists, read from the files that learning management systems and spreadsheets save."""
