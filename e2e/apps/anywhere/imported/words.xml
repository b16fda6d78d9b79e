<word>Hello</word>
