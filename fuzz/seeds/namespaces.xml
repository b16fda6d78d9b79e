<?xml version="1.0" encoding="windows-1252"?>
<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "xhtml1-strict.dtd">
<html xmlns="urn:h" xmlns:a="urn:a" xml:lang="en" xml:space="preserve">
  <a:p a:k="1" k='"&nbsp;'><q xmlns="" xmlns:a="urn:b" a:k="&#9;">a &gt; b&#13;</q></a:p><!-- c --><e   />
</html>
