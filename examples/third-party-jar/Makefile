# Annotates a jar that someone else built, then prints what javac sees in it.

show: build/json-annotated.jar build/qualifiers.jar
	javac -Xprint -cp build/json-annotated.jar:build/qualifiers.jar json.Document

build/json-annotated.jar: build/json.jar build/qualifiers.jar json.astub
	jaif insert --strict -cp build/qualifiers.jar --output $@ json.astub build/json.jar

# These two stand in for jars that a real build downloads.
build/json.jar: vendor/json/Document.java
	javac -d build/json $^
	jar cf $@ -C build/json .

build/qualifiers.jar: $(wildcard qualifiers/qual/*.java)
	javac -d build/qualifiers $^
	jar cf $@ -C build/qualifiers .

.PHONY: show
