<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-offcut">
    <comment>offcut project</comment>
    <sub-class-of type="application/json"/>
    <icon name="offcut"/>
    <glob pattern="*.offcut"/>
  </mime-type>
</mime-info>
