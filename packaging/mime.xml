<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-splitgame">
    <comment>Splitgame protocol</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.split"/>
    <magic priority="50">
      <match type="string" offset="0" value="splitgame 1"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-splitgame-lesson">
    <comment>Splitgame lesson or answers</comment>
    <sub-class-of type="application/json"/>
    <glob pattern="*.lesson"/>
    <glob pattern="*.answers"/>
  </mime-type>
</mime-info>
