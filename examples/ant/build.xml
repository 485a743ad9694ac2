<?xml version="1.0" encoding="UTF-8"?>
<!-- Compiles against a copy of a library that has the annotations of library.astub. -->
<project name="greet" default="compile">
  <!-- The library here is Ant's own jar, so that nothing has to be downloaded. -->
  <property name="library" location="${ant.core.lib}"/>

  <target name="qualifiers">
    <mkdir dir="build/classes"/>
    <javac srcdir="src" includes="qual/**" destdir="build/classes" includeantruntime="false"/>
  </target>

  <!-- On Windows, npm installs jaif as a batch file, which only cmd can start. -->
  <condition property="launcher" value="cmd" else="jaif"><os family="windows"/></condition>
  <condition property="launcher.args" value="/c jaif" else=""><os family="windows"/></condition>

  <target name="annotate" depends="qualifiers">
    <exec executable="${launcher}" dir="${basedir}" failonerror="true">
      <arg line="${launcher.args} insert --strict --classpath build/classes"/>
      <arg line="--output build/annotated.jar library.astub"/>
      <arg file="${library}"/>
    </exec>
  </target>

  <target name="compile" depends="annotate">
    <javac srcdir="src" destdir="build/classes" classpath="build/annotated.jar" includeantruntime="false"/>
  </target>
</project>
