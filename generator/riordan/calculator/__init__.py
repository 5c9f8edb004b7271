"""The engine behind calculator.html. It runs in the reader's browser, on Pyodide, and just as well here.

An `address` has the options of `riordan show`, and the `engine` answers it as that command would.
"""
