"""What a catalog says of a member or a family, put to the test."""
