"""The joint n-gram over tags (Demberg)."""
