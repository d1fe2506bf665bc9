"""`lowtension explore`: a page on which to put a group together by hand.

It decides nothing. The scripts in `page/` turn the address into calls, `guard` lets those in that
come from the page, `bodies` makes requests of them, and `views` puts the results into words.
`groups`, `panels`, `library`, `lookups` and `changes` answer the calls. `state` says what is so.
"""
