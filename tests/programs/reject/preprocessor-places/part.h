third = not "text"
