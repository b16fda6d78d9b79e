<?xml version="1.0" encoding="UTF-8"?>
<sketches>
  <sketch file="moon.svg" caption="The Moon, four days old">
    PHN2ZyB4bWxucz0iaHR0cDovL3d3dy53My5vcmcvMjAwMC9zdmciIHZpZXdCb3g9IjAgMCA4MCA2MCI+PHBhdGggZD0iTTAg
    MGg4MHY2MEgweiIgZmlsbD0iIzE0MWEyZSIvPjxjaXJjbGUgY3g9IjQwIiBjeT0iMzAiIHI9IjE4IiBmaWxsPSIjZjFlYWQy
    Ii8+PGNpcmNsZSBjeD0iMzMiIGN5PSIyNyIgcj0iMTgiIGZpbGw9IiMxNDFhMmUiLz48L3N2Zz4=
  </sketch>
  <sketch file="saturn.svg" caption="Saturn, rings open">
    PHN2ZyB4bWxucz0iaHR0cDovL3d3dy53My5vcmcvMjAwMC9zdmciIHZpZXdCb3g9IjAgMCA4MCA2MCI+PHBhdGggZD0iTTAg
    MGg4MHY2MEgweiIgZmlsbD0iIzE0MWEyZSIvPjxjaXJjbGUgY3g9IjQwIiBjeT0iMzAiIHI9IjEyIiBmaWxsPSIjZGNjNThi
    Ii8+PHBhdGggZD0iTTI5IDI1YTI1IDYgMCAxIDAgMjIgMCIgZmlsbD0ibm9uZSIgc3Ryb2tlPSIjYjM5YTVmIiBzdHJva2Ut
    d2lkdGg9IjMiIHRyYW5zZm9ybT0icm90YXRlKC0xNCA0MCAzMCkiLz48L3N2Zz4=
  </sketch>
</sketches>
