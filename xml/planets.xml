<?xml version="1.0" encoding="UTF-8"?>
<!-- Mean radius in km, distance from the Sun in millions of km, year in Earth days. -->
<planets>
  <planet name="Mercury" kind="Rocky" radius="2440" distance="57.9" year="88" colour="#a89f94"/>
  <planet name="Venus" kind="Rocky" radius="6052" distance="108.2" year="225" colour="#e3bb76"/>
  <planet name="Earth" kind="Rocky" radius="6371" distance="149.6" year="365" colour="#4f8fd6"/>
  <planet name="Mars" kind="Rocky" radius="3390" distance="228" year="687" colour="#d0653c"/>
  <planet name="Jupiter" kind="Gas giant" radius="69911" distance="778.5" year="4333" colour="#cf9f72"/>
  <planet name="Saturn" kind="Gas giant" radius="58232" distance="1432" year="10759" colour="#dcc58b"/>
  <planet name="Uranus" kind="Ice giant" radius="25362" distance="2867" year="30687" colour="#8fd0d6"/>
  <planet name="Neptune" kind="Ice giant" radius="24622" distance="4515" year="60190" colour="#5474d8"/>
</planets>
