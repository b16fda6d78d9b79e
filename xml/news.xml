<?xml version="1.0" encoding="UTF-8"?>
<news>
  <story title="The dome turns again">
    After six weeks of work on its bearings, the dome follows the telescope without a sound. Open nights
    resume on Saturday, and the first target is Jupiter, high in the south after dusk.
  </story>
  <story title="Red torches, please">
    Eyes need half an hour to adapt to the dark, and one white light undoes it. Red film is free at the gate.
  </story>
</news>
