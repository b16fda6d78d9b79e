<a>old</a>
