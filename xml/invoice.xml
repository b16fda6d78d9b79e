<?xml version="1.0" encoding="UTF-8"?>
<invoice number="1042" total="180">
  <line amount="120">Eyepiece, 25 mm</line>
  <line amount="45">Star atlas</line>
</invoice>
