"""The one question that the command line, Python and the calculator ask, and the answer that they get.

A front end makes a `Question`, hands `answer` the work that it wants done on it, and says the notes and the
error in its own words. Nothing here prints or warns.

>>> from riordan.messages import Field
>>> from riordan.question.asking import Question, answer
>>> from riordan.question.subject import subject_of
>>> found = answer(subject_of, Question({Field.G: "1/(1-r*x)", Field.F: "x/(1-k*x)"}))
>>> found.notes[0][:14], found.error.field.word, found.error.outcome
('r is taken for', 'f', 'input')
"""
