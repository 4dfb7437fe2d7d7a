package dev.womsim.fs.volume;

import dev.womsim.fs.log.Change;
import dev.womsim.fs.log.ChangeFormat;
import dev.womsim.fs.log.Damage;
import dev.womsim.fs.log.LogFormat;
import dev.womsim.fs.log.LogPage;
import dev.womsim.fs.log.Pages;
import dev.womsim.fs.log.Run;
import dev.womsim.fs.log.Superblock;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Builds a tree from the pages of the log that are left, where some are gone in all their copies.
 * Whatever has lost its name or its folder is called {@code lost-ID}, in the root.
 */
final class Salvage {
  private final Pages pages;
  private final Tree tree;
  private final List<String> losses = new ArrayList<>();

  /** The file that each page of the drive was last given to. */
  private final Map<Integer, Long> owners = new HashMap<>();

  Salvage(Pages pages, Tree tree) {
    this.pages = pages;
    this.tree = tree;
  }

  /** Fills the tree, and returns what is lost, each as a clause. */
  List<String> run() throws IOException {
    List<LogPage> recognised =
        IntStream.range(0, pages.count())
            .mapToObj(page -> pages.tryRead(page).flatMap(LogFormat.TWO::recognise))
            .flatMap(Optional::stream)
            .toList();
    Superblock superblock = superblockOrGuess(recognised);
    NavigableMap<Integer, LogPage> byPlace = new TreeMap<>();
    recognised.stream()
        .filter(page -> page.epoch() == (int) superblock.epoch())
        .forEach(
            page ->
                byPlace.merge(
                    page.place(),
                    page,
                    (one, other) -> one.records().length < other.records().length ? other : one));
    follow(superblock, byPlace);
    dropFilesWithForeignPages();
    return losses;
  }

  private Superblock superblockOrGuess(List<LogPage> recognised) throws IOException {
    try {
      return Superblock.readFrom(pages);
    } catch (Damage e) {
      int epoch =
          recognised.stream()
              .filter(page -> page.place() == 0)
              .mapToInt(LogPage::epoch)
              .max()
              .orElseThrow(() -> e);
      losses.add("both superblocks are lost, so the newest log that was found stands in");
      return new Superblock(LogFormat.TWO, List.of(), epoch, 0);
    }
  }

  /** Goes by pointers where it can, and leaps over what is gone. */
  private void follow(Superblock superblock, NavigableMap<Integer, LogPage> byPlace) {
    ByteArrayOutputStream stretch = new ByteArrayOutputStream();
    List<Integer> next = superblock.logStart();
    boolean inStep = true;
    for (int place = 0; place < pages.count(); place++) {
      Optional<LogPage> later =
          Optional.ofNullable(byPlace.ceilingEntry(place)).map(Map.Entry::getValue);
      LogPage page = pointedTo(next, superblock, place).or(() -> later).orElse(null);
      if (page == null || page.place() != place) {
        applyAll(stretch);
        inStep = false;
        losses.add(
            "page "
                + place
                + " of the log is lost with the changes in it"
                + (page == null ? ", and so are any after it" : "")
                + ": files may be missing, or have an older state, zeros, or bytes of other files");
      }
      if (page == null) {
        return;
      }
      int from = inStep ? 0 : page.firstRecord();
      stretch.write(page.records(), from, page.records().length - from);
      inStep |= from < page.records().length;
      place = page.place();
      next = page.next();
      if (next.isEmpty()) {
        break;
      }
    }
    applyAll(stretch);
  }

  private Optional<LogPage> pointedTo(List<Integer> copies, Superblock superblock, int place) {
    return copies.stream()
        .flatMap(copy -> pages.tryRead(copy).stream())
        .flatMap(bytes -> superblock.format().parse(bytes, superblock.epoch(), place).stream())
        .findFirst();
  }

  private void applyAll(ByteArrayOutputStream stretch) {
    try {
      ChangeFormat.decode(stretch.toByteArray(), this::apply);
    } catch (Damage e) {
      // The last record runs on into a page that is gone, which is reported.
    }
    stretch.reset();
  }

  private void apply(Change change) {
    try {
      if (change instanceof Change.Create create) {
        makeWayFor(create.parent(), create.name());
      } else if (change instanceof Change.Move move) {
        makeWayFor(move.parent(), move.name());
      } else if (change instanceof Change.Stat stat && stat.size() > 0) {
        adopt(stat.id(), false);
      } else if (change instanceof Change.Extent extent) {
        Run run = extent.run();
        IntStream.range(Math.max(0, run.first()), Math.min(run.end(), pages.count()))
            .forEach(page -> owners.put(page, extent.id()));
      }
      tree.apply(change, run -> {});
    } catch (Damage e) {
      // It builds on a record that is gone.
    }
  }

  /** The record that moved or deleted the bearer of a name may be gone. */
  private void makeWayFor(long folder, String name) {
    adopt(folder, true);
    Node bearer = tree.node(folder).children.get(name);
    if (bearer != null) {
      tree.apply(new Change.Move(bearer.id, Tree.ROOT, freeNameFor(bearer.id)), run -> {});
    }
  }

  private void adopt(long id, boolean isFolder) {
    if (!tree.has(id)) {
      tree.apply(new Change.Create(id, Tree.ROOT, isFolder, freeNameFor(id)), run -> {});
    }
  }

  private String freeNameFor(long id) {
    StringBuilder name = new StringBuilder("lost-" + id);
    while (tree.root().children.containsKey(name.toString())) {
      name.append('_');
    }
    return name.toString();
  }

  private void dropFilesWithForeignPages() {
    for (Node file : List.copyOf(tree.nodes())) {
      List<Integer> own = Run.pagesOf(List.copyOf(file.extents.from(0).values()));
      if (own.stream().anyMatch(page -> owners.getOrDefault(page, file.id) != file.id)) {
        losses.add("the file " + file.name + " is left out, since another has taken its pages");
        tree.apply(new Change.Remove(file.id), run -> {});
      }
    }
  }
}
