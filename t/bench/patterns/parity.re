(b*ab*a)*b*
