# Bash reads this before each command line of a test. Most of a short run of the JDK's programs is start-up, so they
# get the quick compiler alone, the simplest collector, and the classes that scripts/require-tools.mjs has archived.
# They are functions because the JVM announces on standard error any option that it takes from the environment.

quick_jvm='-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData'
quick_launcher="-J${quick_jvm// / -J}"

javac() {
  local archive=()
  # A JVM that is not the one that made the archive goes on without it.
  [ -f "$JAVAC_ARCHIVE" ] && archive=("-J-XX:SharedArchiveFile=$JAVAC_ARCHIVE" -J-Xlog:disable)
  command javac $quick_launcher "${archive[@]}" "$@"
}
javap() { command javap $quick_launcher "$@"; }
jar() { command jar $quick_launcher "$@"; }
java() { command java $quick_jvm "$@"; }
ecj() { JAVA_ARGS=$quick_jvm command ecj "$@"; }
