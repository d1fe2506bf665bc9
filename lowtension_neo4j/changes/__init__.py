"""Every change to a stored network, for the command line, `Store` and the page alike.

`loading` brings files in and takes them out, `deciding` keeps the user's word on who is who, and
both end in the one `rebuilding`. `values` sets profiles and skills.
"""
