<a>beside</a>
