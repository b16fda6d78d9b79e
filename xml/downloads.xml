<?xml version="1.0" encoding="UTF-8"?>
<downloads>
  <file path="xml/planets.xml">Planet data</file>
  <file path="xml/events.xml">Calendar of events</file>
  <file path="xml/feed.xml">News feed</file>
</downloads>
