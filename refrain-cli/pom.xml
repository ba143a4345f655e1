<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.refrain</groupId>
    <artifactId>refrain-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>refrain-cli</artifactId>
  <name>Refrain command line</name>

  <dependencies>
    <dependency>
      <groupId>dev.refrain</groupId>
      <artifactId>refrain-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.refrain</groupId>
      <artifactId>refrain-markup</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- These unpack other compressors' files. -->
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
      <version>1.28.0</version>
    </dependency>
    <dependency>
      <groupId>org.tukaani</groupId>
      <artifactId>xz</artifactId>
      <version>1.12</version>
    </dependency>
    <dependency>
      <groupId>com.github.luben</groupId>
      <artifactId>zstd-jni</artifactId>
      <version>1.5.7-9</version>
    </dependency>
  </dependencies>
</project>
