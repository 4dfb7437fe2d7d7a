package dev.womsim.tools.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;

/**
 * One run of a sweep.
 *
 * @param place its value on each axis
 */
public record Point(Map<String, JsonNode> place, long seed, Task task) {}
