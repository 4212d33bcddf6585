<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.splitgame.Splitgame</id>
  <name>Splitgame</name>
  <summary>Explore cryptogenography protocols</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <description>
    <p>
      One of several players holds a secret bit, and they want to make it public, talking only in
      public, without an eavesdropper learning who held it. Splitgame builds such protocols by hand,
      searches for them, proves their value in exact arithmetic, and teaches the problem.
    </p>
  </description>
  <launchable type="desktop-id">org.splitgame.Splitgame.desktop</launchable>
  <provides>
    <binary>splitgame</binary>
    <binary>splitgame-cli</binary>
    <binary>splitgame-verify</binary>
    <mediatype>text/x-splitgame</mediatype>
    <mediatype>application/x-splitgame-lesson</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="1.5.1" date="2027-01-02"/>
    <release version="1.5.0" date="2027-01-02"/>
    <release version="1.4.0" date="2027-01-02"/>
    <release version="1.3.0" date="2026-12-25"/>
    <release version="1.2.0" date="2026-12-25"/>
    <release version="1.1.0" date="2026-12-24"/>
    <release version="1.0.0" date="2026-12-20"/>
  </releases>
</component>
