<labels><seen>seen on</seen></labels>
