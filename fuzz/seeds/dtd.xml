<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<!DOCTYPE r SYSTEM "outer.dtd" [
  <!ELEMENT r (a | (b, c?)+)*>
  <!ELEMENT a (#PCDATA | b)*>
  <!ATTLIST a id ID #IMPLIED kind (x | y) "x" xmlns:d CDATA #FIXED "urn:d" pic ENTITY #IMPLIED t NMTOKENS " a  b ">
  <!NOTATION png PUBLIC "png" "viewer">
  <!ENTITY logo SYSTEM "logo.png" NDATA png>
  <!ENTITY e "<b v='&f;'>t&#38;#60;</b>">
  <!ENTITY f "f&amp;&#10;">
  <!ENTITY % p "<!ENTITY g 'g'>">
  %p;
  <?in subset?><!-- comment -->
]>
<r><a id="one" pic="logo" d:x="&f;&g;">&e;<![CDATA[<]]>&#x1F600;&outer;</a><?p d?></r>
