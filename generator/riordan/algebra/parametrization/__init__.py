"""Series as rational functions of one parameter, and of its powers, logarithms and exponentials."""
