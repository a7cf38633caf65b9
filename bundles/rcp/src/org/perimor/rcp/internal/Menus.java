package org.perimor.rcp.internal;

import org.eclipse.jface.action.GroupMarker;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.ICoolBarManager;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.action.ToolBarContributionItem;
import org.eclipse.jface.action.ToolBarManager;
import org.eclipse.ui.IWorkbenchActionConstants;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.actions.ContributionItemFactory;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.menus.CommandContributionItem;
import org.eclipse.ui.menus.CommandContributionItemParameter;

/** The main menu and tool bar. They have the IDE's ids, so that the same contributions fit both. */
final class Menus extends ActionBarAdvisor {
    private final IWorkbenchWindow window;

    Menus(IActionBarConfigurer configurer) {
        super(configurer);
        window = configurer.getWindowConfigurer().getWindow();
    }

    @Override
    protected void fillMenuBar(IMenuManager bar) {
        bar.add(fileMenu());
        bar.add(editMenu());
        bar.add(new GroupMarker(IWorkbenchActionConstants.MB_ADDITIONS));
        bar.add(windowMenu());
        bar.add(helpMenu());
    }

    @Override
    protected void fillCoolBar(ICoolBarManager bar) {
        var tools = new ToolBarManager();
        tools.add(action(ActionFactory.SAVE));
        bar.add(new ToolBarContributionItem(tools, IWorkbenchActionConstants.TOOLBAR_FILE));
        bar.add(new GroupMarker(IWorkbenchActionConstants.MB_ADDITIONS));
        bar.add(new GroupMarker(IWorkbenchActionConstants.GROUP_EDITOR));
    }

    private MenuManager fileMenu() {
        var menu = new MenuManager("&File", IWorkbenchActionConstants.M_FILE);
        var wizards = new MenuManager("&New", ActionFactory.NEW.getId());
        wizards.add(ContributionItemFactory.NEW_WIZARD_SHORTLIST.create(window));
        menu.add(wizards);
        var open = new OpenAction(window);
        register(open);
        menu.add(open);
        var recent = new MenuManager("Recent &Files", "recentFiles");
        recent.add(ContributionItemFactory.REOPEN_EDITORS.create(window));
        menu.add(recent);
        menu.add(new GroupMarker(IWorkbenchActionConstants.NEW_EXT));
        addGroup(menu, ActionFactory.CLOSE, ActionFactory.CLOSE_ALL);
        addGroup(menu, ActionFactory.SAVE, ActionFactory.SAVE_AS, ActionFactory.SAVE_ALL, ActionFactory.REVERT);
        addGroup(menu, ActionFactory.RENAME, ActionFactory.REFRESH);
        addGroup(menu, ActionFactory.IMPORT, ActionFactory.EXPORT);
        menu.add(new Separator(IWorkbenchActionConstants.MB_ADDITIONS));

        menu.add(new CommandContributionItem(new CommandContributionItemParameter(
                window, null, IWorkbenchCommandConstants.FILE_RESTART, CommandContributionItem.STYLE_PUSH)));
        menu.add(action(ActionFactory.QUIT));
        return menu;
    }

    private MenuManager editMenu() {
        var menu = new MenuManager("&Edit", IWorkbenchActionConstants.M_EDIT);
        addGroup(menu, ActionFactory.UNDO, ActionFactory.REDO);
        addGroup(menu, ActionFactory.CUT, ActionFactory.COPY, ActionFactory.PASTE);
        addGroup(menu, ActionFactory.DELETE, ActionFactory.SELECT_ALL);
        addGroup(menu, ActionFactory.FIND);
        menu.add(new GroupMarker(IWorkbenchActionConstants.FIND_EXT));
        menu.add(new Separator(IWorkbenchActionConstants.MB_ADDITIONS));
        return menu;
    }

    private MenuManager windowMenu() {
        var menu = new MenuManager("&Window", IWorkbenchActionConstants.M_WINDOW);
        var views = new MenuManager("Show &View", "showView");
        views.add(ContributionItemFactory.VIEWS_SHORTLIST.create(window));
        menu.add(views);
        menu.add(action(ActionFactory.RESET_PERSPECTIVE));
        menu.add(new Separator(IWorkbenchActionConstants.MB_ADDITIONS));
        addGroup(menu, ActionFactory.PREFERENCES);
        return menu;
    }

    private MenuManager helpMenu() {
        var menu = new MenuManager("&Help", IWorkbenchActionConstants.M_HELP);
        menu.add(action(ActionFactory.INTRO));
        menu.add(new GroupMarker(IWorkbenchActionConstants.HELP_START));
        menu.add(new Separator(IWorkbenchActionConstants.MB_ADDITIONS));
        menu.add(new GroupMarker(IWorkbenchActionConstants.HELP_END));
        menu.add(new Separator("about"));
        return menu;
    }

    private void addGroup(MenuManager menu, ActionFactory... factories) {
        menu.add(new Separator());
        for (ActionFactory factory : factories) {
            menu.add(action(factory));
        }
    }

    /** Returns the window's one action of a kind. */
    private IAction action(ActionFactory factory) {
        IAction action = getAction(factory.getId());
        if (action == null) {
            action = factory.create(window);
            register(action);
        }
        return action;
    }
}
