"""From a user's own dictionary file to a language's folder."""
