"""The decision trees of Reichel and Kisler, and the extended model of Reichel, Pfitzinger and Hain."""
