"""The user's decisions, and the people whom they make of those that the records give.

A change first takes a stored network back to the people of its records, through their `parts`.
`requests` turns what the user asks for into decisions, `withdrawing` finds those that are to go,
and `noticing` adds those that an edit in Cypher implies. The records are then matched, and
`joining` applies every decision anew. So there is no code that undoes one.

`finding` says whom a name or a decision means, `aliases` resolves a thesaurus, `earlier` reads
what releases before format 4 kept, and `history` puts decisions into words.
"""
