"""What a study stores. The SQL of each table is in one module."""
