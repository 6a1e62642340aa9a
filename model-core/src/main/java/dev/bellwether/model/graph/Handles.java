package dev.bellwether.model.graph;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;

/** Numbers ids from 0 as they come. An id that is a whole number takes no string. For one thread. */
final class Handles {
    private NumberIndex ofNumbers = new NumberIndex();
    private final Object2IntOpenHashMap<String> ofTexts = new Object2IntOpenHashMap<>();

    Handles() {
        ofTexts.defaultReturnValue(-1);
    }

    int of(String id) {
        long number = Ids.Numbers.parse(id);
        if (number >= 0) {
            return of(number);
        }
        int handle = ofTexts.getInt(id);
        if (handle < 0) {
            handle = next();
            ofTexts.put(id, handle);
        }
        return handle;
    }

    int of(long id) {
        if (id < 0) {
            return of(Long.toString(id));
        }
        int handle = ofNumbers.get(id);
        if (handle < 0) {
            handle = next();
            ofNumbers.add(id, handle);
        }
        return handle;
    }

    private int next() {
        int handle = ofNumbers.size() + ofTexts.size();
        Ranges.nodeCount(handle + 1);
        return handle;
    }

    /** Puts the ids in order, notes the place of each handle among them, and forgets the handles. */
    Ids sort(int[] nodeOfHandle) {
        Ids ids = ofTexts.isEmpty() ? sortNumbers(nodeOfHandle) : sortTexts(nodeOfHandle);
        ofNumbers = new NumberIndex();
        ofTexts.clear();
        ofTexts.trim();
        return ids;
    }

    private Ids sortNumbers(int[] nodeOfHandle) {
        Ids.Numbers ids = new Ids.Numbers(ofNumbers.ids());
        for (int node = 0; node < nodeOfHandle.length; node++) {
            nodeOfHandle[ofNumbers.get(ids.number(node))] = node;
        }
        return ids;
    }

    private Ids sortTexts(int[] nodeOfHandle) {
        String[] ids = ofTexts.keySet().toArray(new String[nodeOfHandle.length]);
        int filled = ofTexts.size();
        for (long number : ofNumbers.ids()) {
            ids[filled++] = Long.toString(number);
        }
        Arrays.sort(ids);
        for (int node = 0; node < ids.length; node++) {
            nodeOfHandle[of(ids[node])] = node;
        }
        return new Ids.Texts(ids);
    }
}
