<?xml version="1.0" encoding="UTF-8"?>
<!-- Compiles a copy of the sources that has the annotations of annotations.astub. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>bank</artifactId>
  <version>1.0</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <annotations.version>23.0.0</annotations.version>
    <compiler.version>3.13.0</compiler.version>
    <annotated>${project.build.directory}/annotated</annotated>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.jetbrains</groupId>
      <artifactId>annotations</artifactId>
      <version>${annotations.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Drop the last copy, which may hold a source that has since been deleted. -->
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <phase>initialize</phase>
            <goals><goal>clean</goal></goals>
            <configuration>
              <excludeDefaultDirectories>true</excludeDefaultDirectories>
              <filesets><fileset><directory>${annotated}</directory></fileset></filesets>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <!-- Write the annotated copy. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <phase>process-sources</phase>
            <goals><goal>exec</goal></goals>
            <configuration>
              <executable>jaif</executable>
              <classpathScope>compile</classpathScope>
              <arguments>
                <argument>insert</argument>
                <argument>--strict</argument>
                <argument>--classpath</argument>
                <classpath/>
                <argument>--outdir</argument>
                <argument>${annotated}</argument>
                <argument>annotations.astub</argument>
                <argument>${project.build.sourceDirectory}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <!-- Compile the copy instead of the originals. Tests are compiled as usual. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>${compiler.version}</version>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compileSourceRoots><root>${annotated}</root></compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
