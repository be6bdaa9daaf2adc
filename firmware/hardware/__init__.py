"""The reference rigs as data, and the pictures and tables of the manual that are made from them."""
