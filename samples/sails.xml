<?xml version="1.0" encoding="UTF-8"?>
<nesting xmlns="http://www.fe.up.pt/~esicup/nesting.xsd">
  <name>Sail panels</name>
  <problem>
    <boards>
      <piece id="cloth" quantity="1">
        <component idPolygon="cloth-outline" type="0" xOffset="0" yOffset="0"/>
      </piece>
    </boards>
    <lot>
      <piece id="head" quantity="4">
        <orientation><enumeration angle="0"/><enumeration angle="180"/></orientation>
        <component idPolygon="head-outline" type="0" xOffset="0" yOffset="0"/>
      </piece>
      <piece id="luff" quantity="6">
        <orientation><enumeration angle="0"/><enumeration angle="180"/></orientation>
        <component idPolygon="luff-outline" type="0" xOffset="0" yOffset="0"/>
      </piece>
      <piece id="clew" quantity="4">
        <orientation><enumeration angle="0"/><enumeration angle="180"/></orientation>
        <component idPolygon="clew-outline" type="0" xOffset="0" yOffset="0"/>
      </piece>
      <piece id="leech" quantity="5">
        <orientation><enumeration angle="0"/><enumeration angle="180"/></orientation>
        <component idPolygon="leech-outline" type="0" xOffset="0" yOffset="0"/>
      </piece>
      <piece id="patch" quantity="10">
        <orientation><enumeration angle="0"/><enumeration angle="180"/></orientation>
        <component idPolygon="patch-outline" type="0" xOffset="0" yOffset="0"/>
      </piece>
      <piece id="batten-pocket" quantity="8">
        <orientation><enumeration angle="0"/><enumeration angle="180"/></orientation>
        <component idPolygon="batten-pocket-outline" type="0" xOffset="0" yOffset="0"/>
      </piece>
    </lot>
  </problem>
  <polygons>
    <polygon id="cloth-outline" nVertices="4">
      <lines>
        <segment n="1" x0="0" y0="0" x1="1000" y1="0"/>
        <segment n="2" x0="1000" y0="0" x1="1000" y1="110"/>
        <segment n="3" x0="1000" y0="110" x1="0" y1="110"/>
        <segment n="4" x0="0" y0="110" x1="0" y1="0"/>
      </lines>
    </polygon>
    <polygon id="head-outline" nVertices="5">
      <lines>
        <segment n="1" x0="0" y0="0" x1="46" y1="0"/>
        <segment n="2" x0="46" y0="0" x1="31" y1="21"/>
        <segment n="3" x0="31" y0="21" x1="7" y1="37"/>
        <segment n="4" x0="7" y0="37" x1="2" y1="22"/>
        <segment n="5" x0="2" y0="22" x1="0" y1="0"/>
      </lines>
    </polygon>
    <polygon id="luff-outline" nVertices="5">
      <lines>
        <segment n="1" x0="0" y0="0" x1="62" y1="3"/>
        <segment n="2" x0="62" y0="3" x1="58" y1="17"/>
        <segment n="3" x0="58" y0="17" x1="30" y1="15"/>
        <segment n="4" x0="30" y0="15" x1="3" y1="19"/>
        <segment n="5" x0="3" y0="19" x1="0" y1="0"/>
      </lines>
    </polygon>
    <polygon id="clew-outline" nVertices="6">
      <lines>
        <segment n="1" x0="0" y0="0" x1="38" y1="0"/>
        <segment n="2" x0="38" y0="0" x1="38" y1="9"/>
        <segment n="3" x0="38" y0="9" x1="20" y1="13"/>
        <segment n="4" x0="20" y0="13" x1="9" y1="29"/>
        <segment n="5" x0="9" y0="29" x1="0" y1="31"/>
        <segment n="6" x0="0" y0="31" x1="0" y1="0"/>
      </lines>
    </polygon>
    <polygon id="leech-outline" nVertices="4">
      <lines>
        <segment n="1" x0="0" y0="0" x1="54" y1="0"/>
        <segment n="2" x0="54" y0="0" x1="44" y1="24"/>
        <segment n="3" x0="44" y0="24" x1="8" y1="20"/>
        <segment n="4" x0="8" y0="20" x1="0" y1="0"/>
      </lines>
    </polygon>
    <polygon id="patch-outline" nVertices="5">
      <lines>
        <segment n="1" x0="0" y0="0" x1="18" y1="0"/>
        <segment n="2" x0="18" y0="0" x1="15" y1="10"/>
        <segment n="3" x0="15" y0="10" x1="9" y1="15"/>
        <segment n="4" x0="9" y0="15" x1="0" y1="17"/>
        <segment n="5" x0="0" y0="17" x1="0" y1="0"/>
      </lines>
    </polygon>
    <polygon id="batten-pocket-outline" nVertices="5">
      <lines>
        <segment n="1" x0="0" y0="0" x1="34" y1="0"/>
        <segment n="2" x0="34" y0="0" x1="37" y1="3"/>
        <segment n="3" x0="37" y0="3" x1="34" y1="6"/>
        <segment n="4" x0="34" y0="6" x1="0" y1="6"/>
        <segment n="5" x0="0" y0="6" x1="0" y1="0"/>
      </lines>
    </polygon>
  </polygons>
</nesting>
