# A folder's name with all that a shell, a glob, a format string or a locale could misread.
AWKWARD = """Mes études {x} l'an "2" $HOME (é) [1]"""
