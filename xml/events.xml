<?xml version="1.0" encoding="UTF-8"?>
<events>
  <event start="2027-01-16T19:00:00Z" end="2027-01-16T21:30:00Z">Winter constellations walk</event>
  <event start="2027-02-13T18:30:00Z" end="2027-02-13T20:00:00Z">Bring your own telescope</event>
  <event start="2027-03-20T20:00:00Z" end="2027-03-20T23:45:00Z">Equinox open night</event>
</events>
