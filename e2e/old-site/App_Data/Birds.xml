<birds>
  <bird name="Robin" home="garden" seen="2024-03-09T07:30:00" />
  <bird name="Wren" home="garden" seen="2024-04-02T06:10:00" />
  <bird name="Heron" home="river" seen="2024-05-21T18:45:00" />
</birds>
