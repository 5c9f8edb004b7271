"""The engine behind calculator.html. It runs in the reader's browser, on Pyodide, and just as well here.

A `question` has the options of `riordan show`, and the `engine` answers it as that command would.

>>> from riordan.calculator.question import Question
>>> Question.of({"gamma": "1 + k*z", "k": "3"}).words
['k=3']
"""
