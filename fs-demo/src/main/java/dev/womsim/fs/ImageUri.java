package dev.womsim.fs;

import dev.womsim.fs.log.Names;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A URI such as {@code womsim:file:///tmp/a.img!/folder/file}, in the manner of zipfs.
 *
 * @param path the absolute path within the image, if the URI has one
 */
record ImageUri(Path image, Optional<String> path) {
  private static final String MARK = "!";

  static ImageUri parse(URI uri) {
    String rest = uri.getRawSchemeSpecificPart();
    int mark = rest.indexOf(MARK + Names.SEPARATOR);
    try {
      URI image = new URI(mark < 0 ? rest : rest.substring(0, mark));
      if (!FlashFileSystemProvider.SCHEME.equalsIgnoreCase(uri.getScheme())
          || !"file".equalsIgnoreCase(image.getScheme())
          || uri.getRawFragment() != null) {
        throw malformed(uri, null);
      }
      return new ImageUri(
          Path.of(image),
          mark < 0 ? Optional.empty() : Optional.of(decoded(rest.substring(mark + 1))));
    } catch (URISyntaxException e) {
      throw malformed(uri, e);
    }
  }

  /** Returns what comes before the path in the URI of each of an image's files. */
  static String prefixOf(Path image) {
    return FlashFileSystemProvider.SCHEME
        + ":"
        + image.toUri().toString().replace(MARK, "%21")
        + MARK;
  }

  private static String decoded(String path) throws URISyntaxException {
    return new URI("//host" + path.replace("?", "%3F")).getPath();
  }

  private static IllegalArgumentException malformed(URI uri, @Nullable Exception cause) {
    return new IllegalArgumentException(
        uri + " names no image: use the form womsim:file:///folder/chip.img!/path", cause);
  }
}
